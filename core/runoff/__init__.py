"""The Rio Grande model of runoff, and its calibration. Gontijo (2007), section 4.3."""
