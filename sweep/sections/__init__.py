"""Built-in shapes and drawn sections, reduced to what the kernels read."""
