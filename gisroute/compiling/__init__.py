"""Compiles the kernels before they are needed: on a first run, and for an installer to ship."""
