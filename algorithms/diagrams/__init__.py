"""Families with two parameters: the zones of the plane on which the type is constant."""
