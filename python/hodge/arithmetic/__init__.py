"""The four arithmetics on numpy arrays. They know nothing of antennas."""
