"""What a picture shows, and where: windows, insets and schematics. Start with `portraits`."""
