export { OffpathError } from "./error";
