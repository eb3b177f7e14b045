"""The strengthened insertion tree for few jobs and tools, where it can be several times as fast."""

MOST_JOBS, MOST_TOOLS = 32, 48
