// Preloaded into a batch command, it adds a last line with the most memory that the process held.
process.on("exit", () => console.log(JSON.stringify({ peakKilobytes: process.resourceUsage().maxRSS })));
