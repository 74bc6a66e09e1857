"""Forms, points and lines of the projective plane, which the modules on conics and cubics share."""
