// Loaded before each program that runs on Node, so that all report their peak memory in one way.
process.on("exit", () => console.log(JSON.stringify({ megabytes: process.resourceUsage().maxRSS / 1024 })));
