"""Search the classical curves for faults: python -m benchmarks.campaigns.classics [NAME ...]."""

import sys

from .search import search

if __name__ == "__main__":
    sys.exit(search(sys.argv[1:]))
