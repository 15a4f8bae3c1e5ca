"""Sparse matrices and sets of indices, where the general routines would copy or sort more than they need."""

import numpy as np
from scipy import sparse


def resized(matrix: sparse.csr_array, rows: int, columns: int) -> sparse.csr_array:
    """The same entries, shared, with empty rows and columns added or taken away at the end."""
    if matrix.indptr[min(rows, matrix.shape[0])] < matrix.nnz or (
        columns < matrix.shape[1] and matrix.indices.max(initial=-1) >= columns
    ):
        raise ValueError("The rows and columns to take away are not empty.")
    starts = np.pad(matrix.indptr[: rows + 1], (0, max(rows - matrix.shape[0], 0)), mode="edge")
    return sparse.csr_array((matrix.data, matrix.indices, starts), shape=(rows, columns))


def marked(indices: np.ndarray, count: int) -> np.ndarray:
    """A mask over `count` things, true at these indices."""
    mask = np.zeros(count, dtype=bool)
    mask[indices] = True
    return mask


def total(*matrices: sparse.csr_array) -> sparse.csr_array:
    """The sum. Adding an empty matrix would copy the other."""
    first, *others = [each for each in matrices if each.nnz] or matrices[:1]
    return sum(others, first)


def squared(matrix: sparse.csr_array) -> sparse.csr_array:
    """Each entry squared. The matrix may not repeat an entry."""
    return sparse.csr_array((matrix.data**2, matrix.indices, matrix.indptr), shape=matrix.shape)
