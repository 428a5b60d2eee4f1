import { choice, describeChoice } from "./shell-choice.js";

export const setup = () => console.log(describeChoice(choice));
