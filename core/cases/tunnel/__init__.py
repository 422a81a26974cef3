"""Temporary support of hydraulic tunnels, to VSN 49-86."""
