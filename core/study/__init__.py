"""Questions asked of any case: sizing, sweeps, batches, and verification against worked examples."""
