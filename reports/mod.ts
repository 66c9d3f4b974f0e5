/** Results in; HTML, plots, JUnit and Markdown out. */

export { junit } from "./junit.ts";
export { markdownSummary } from "./summary.ts";
