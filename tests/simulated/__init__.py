"""macOS and Windows, imitated on Linux."""
