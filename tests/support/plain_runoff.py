"""The Rio Grande model in plain Python: a check on the fast path, and the floor for its speed."""

from climabr.core.runoff.routing import time_area


def plain_soil(p, rain_mm, pan_mm):
    """Zhao's (1992) equations as printed, with their branches. Yields surface runoff, drainage and evaporation."""
    wu, wl, wd, imp = p["wum"] / 2, p["wlm"] / 2, p["wdm"] / 2, p["imp"] / 100
    wm, free = p["wum"] + p["wlm"] + p["wdm"], 0
    mm, ms = wm * (1 + p["b"]) / (1 - imp), p["sm"] * (1 + p["ex"])
    for rain, pan in zip(rain_mm, pan_mm):
        potential = p["k"] * pan
        eu, el, ed, runoff, surface = min(wu + rain, potential), 0, 0, 0, 0
        rest = potential - eu
        if wl >= p["c"] * p["wlm"]:
            el = rest * wl / p["wlm"]
        elif wl >= p["c"] * rest:
            el = p["c"] * rest
        else:
            el, ed = wl, min(p["c"] * rest - wl, wd)
        if (net := rain - potential) > 0:
            deficit = max(wm - wu - wl - wd, 0)
            au = mm * (1 - (deficit / wm) ** (1 / (1 + p["b"])))
            runoff = net - deficit + (wm * (1 - (net + au) / mm) ** (1 + p["b"]) if net + au < mm else 0)
            surface = imp * net
            if (pervious := runoff - surface) > 1e-9:
                share = pervious / net
                depth = free / share
                bu = ms * (1 - max(1 - depth / p["sm"], 0) ** (1 / (1 + p["ex"])))
                room = p["sm"] * (1 - (net + bu) / ms) ** (1 + p["ex"]) if net + bu < ms else 0
                spilled = share * (net + depth - p["sm"] + room)
                free, surface = free + pervious - spilled, surface + spilled
        wu, wl, wd = wu + rain - eu - runoff, wl - el, wd - ed
        if wu > p["wum"]:
            wu, wl = p["wum"], wl + wu - p["wum"]
        if wl > p["wlm"]:
            wl, wd = p["wlm"], wd + wl - p["wlm"]
        drainage = (p["kss"] + p["kg"]) * free
        free -= drainage
        yield surface, drainage, eu + el + ed


def plain_flow(p, rain_mm, pan_mm):
    """Yields each day's flow in mm. The reservoirs start empty."""
    weights, share = time_area(p["tc_days"]).tolist(), p["kss"] / (p["kss"] + p["kg"])
    interflow = baseflow = flow = 0
    inflows = [0] * len(weights)
    for surface, drainage, _ in plain_soil(p, rain_mm, pan_mm):
        interflow = p["ci"] * interflow + (1 - p["ci"]) * share * drainage
        baseflow = p["cg"] * baseflow + (1 - p["cg"]) * (1 - share) * drainage
        inflows = [surface + interflow + baseflow, *inflows[:-1]]
        arriving = sum(weight * inflow for weight, inflow in zip(weights, inflows))
        flow += (arriving - flow) / (p["r_days"] + 0.5)
        yield flow
