"""Reads polynomials and numbers from text, files, SymPy and Sage. Text is parsed, never evaluated."""
