// The script that is fetched for these two.
export { Setup } from "./setup";
export { Welcome } from "./welcome";
