"""Four-bar linkages and their coupler curves.

Start with `linkage`, then `sextic` and `curve`. `family` and `critical` make the atlas in one measure.
"""
