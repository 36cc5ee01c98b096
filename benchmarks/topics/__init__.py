"""One module a topic. Each has `measure(quick)`, which yields its findings."""

# In the order of the table.
NAMES = (
    "open_sections",
    "closed_sections",
    "finite_elements",
    "chain",
    "buckling",
    "vector_instructions",
    "interaction",
    "parquet",
    "selection",
    "scaling",
    "workers",
    "layout",
    "walls",
    "start_up",
)
