"""Design mode: choosing what a case leaves open, proposing changes to it, and suggesting whole pairs."""
