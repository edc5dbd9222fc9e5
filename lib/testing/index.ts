export { type SampleOptions, samples, type TreeSampleOptions } from "./samples/samples.js";
