"""What the sums approximate, and the rival theories. Lengths are in wavelengths."""
