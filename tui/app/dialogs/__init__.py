"""What opens over the working screen."""
