import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import sirv from "sirv";

export interface Site {
  /** The address of the served folder, ending in a slash. */
  url: string;
  /** The files of the folder that have been asked for and found. */
  served: Set<string>;
  close(): Promise<void>;
}

interface Options {
  /** A folder on disk to serve. */
  folder?: string;
  /** Further files, by their path below the site's address. */
  pages?: Record<string, string>;
  /** Lets other origins load the files, as GitHub Pages and CDNs do. */
  cors?: boolean;
}

const SUB_FOLDER = "/some/folder/";
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".json": "application/json" };

/** A plain static server on a free loopback port. It serves from a sub-folder, so absolute paths fail. */
export async function serve({ folder, pages = {}, cors = false }: Options): Promise<Site> {
  const files = folder ? sirv(folder, { dev: true, extensions: [] }) : undefined;
  const served = new Set<string>();
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    if (!pathname.startsWith(SUB_FOLDER)) return void response.writeHead(404).end();
    if (cors) response.setHeader("Access-Control-Allow-Origin", "*");
    const path = pathname.replace(/\/$/, "/index.html").slice(SUB_FOLDER.length);
    if (Object.hasOwn(pages, path)) {
      const type = `${TYPES[extname(path)] ?? "text/plain"}; charset=utf-8`;
      return void response.writeHead(200, { "Content-Type": type }).end(pages[path]);
    }
    if (!files) return void response.writeHead(404).end();
    request.url = `/${path}`;
    response.on("finish", () => response.statusCode === 200 && served.add(path));
    files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_FOLDER}`,
    served,
    async close() {
      if (!server.listening) return;
      server.closeAllConnections();
      await once(server.close(), "close");
    },
  };
}
