"""Four-bar linkages and their coupler curves."""
