import { embed } from "../../scripts/embed.js";

export const setup = () => void embed();
