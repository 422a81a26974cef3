"""The release number, read by the build and printed in reports."""

VERSION = "1.0.0"
