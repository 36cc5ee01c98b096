"""The rules of Eurocode 9, one function a clause, and the kernels that apply them."""
