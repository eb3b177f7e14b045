"""The groups in which kernels are compiled, cached and loaded. Two can compile at once."""

ORDERS, SETUPS, LARGE_BOUNDS, WIDE_TREE = "orders", "setups", "bounds", "tree"

# The first two serve every run of `auto`, and take about equally long.
MODULES = {
    ORDERS: (
        "orders.annealing",
        "small_tree.descent",
        "job_sets.paths",
        "job_sets.sweep",
        "bounds.spanning",
    ),
    SETUPS: ("setups.annealing", "setups.packing", "shares.labels", "shares.splitting"),
    LARGE_BOUNDS: (
        "bounds.stretches",
        "bounds.lengthening",
        "bounds.prices",
        "bounds.wandering",
        "job_sets.peaks",
    ),
    WIDE_TREE: ("insertion_tree.depth_first", "insertion_tree.pool"),
}
FAMILIES = tuple(MODULES)
