"""Number fields, polynomials over them, and towers of roots. Start with `number_field`."""
