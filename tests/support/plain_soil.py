"""Xinanjiang's tension water in plain Python: a check on the fast path, and the floor for its speed."""


def plain_loop(p, rain_mm, pan_mm):
    """Zhao's (1992) equations as printed, with their branches. Yields runoff and evaporation."""
    wu, wl, wd, imp = p["wum"] / 2, p["wlm"] / 2, p["wdm"] / 2, p["imp"] / 100
    wm = p["wum"] + p["wlm"] + p["wdm"]
    mm = wm * (1 + p["b"]) / (1 - imp)
    for rain, potential in zip(rain_mm, (p["k"] * pan_mm).tolist()):
        eu, el, ed, runoff = min(wu + rain, potential), 0, 0, 0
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
        wu, wl, wd = wu + rain - eu - runoff, wl - el, wd - ed
        if wu > p["wum"]:
            wu, wl = p["wum"], wl + wu - p["wum"]
        if wl > p["wlm"]:
            wl, wd = p["wlm"], wd + wl - p["wlm"]
        yield runoff, eu + el + ed
