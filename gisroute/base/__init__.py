"""What every layer shares: errors, translation, progress, kernels and folders."""
