"""The study of the thesis: its figures and claims, the check of rewrites, and the exhibit."""
