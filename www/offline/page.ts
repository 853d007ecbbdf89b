import { keepForOffline } from "./register";

keepForOffline(new URL(".", location.href));
