import { keepForOffline } from "../../../www/offline/register";
import "./style.css";

export { default } from "vitepress/theme-without-fonts";

// Every page loads the library from the site's folder. While pages are rendered at build time there is no document.
const library = globalThis.document?.querySelector<HTMLScriptElement>('script[src$="/offpath.js"]');
if (library) keepForOffline(new URL(".", library.src));
