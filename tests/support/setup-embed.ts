export { embed as setup } from "../../scripts/embed.js";
