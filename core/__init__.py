"""The science of CLIMABR. Nothing here imports qgis."""
