"""The largest disc that can roll along one side of a curve. Start with `clearance`."""
