"""Kernels of plain mechanics, which hold under any design code."""
