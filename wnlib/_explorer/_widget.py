"""The explorer as an ipywidgets widget."""

import json
import os
import reprlib
from collections.abc import Collection
from typing import Any

import anywidget
import traitlets

from .._distributions import Rho
from .._model import Model, check_linear, check_model, check_tree
from .._utils import checks
from . import _page
from ._bundle import bundle, stylesheet
from ._engine import Engine, Message
from ._specs import model_of, to_spec
from ._stills import still
from ._table import LIMITS, RANGES, VIEWS, controls_of
from ._views import HISTOGRAMS


class Explorer(anywidget.AnyWidget):
    """The widget that `explore` returns.

    Attributes
    ----------
    model : Model
        It follows the controls, and assigning to it moves them. It is a trait, so ``observe`` works on it.
    """

    _esm = (
        f"const {{ render }} = {bundle('widget.js')};\n"
        f"export default {{ render: (context) => render(context, {json.dumps(bundle('twin/worker.js'))}) }};"
    )
    _css = stylesheet()
    _view = traitlets.Unicode().tag(sync=True)
    _settings = traitlets.Dict().tag(sync=True)
    _still = traitlets.Dict().tag(sync=True)
    _ipython_display_ = None  # ipywidgets 7 has one, which would show the widget without the HTML and the PNG
    model = traitlets.Any()

    def __init__(self, view: str, model: Model, options: dict[str, Any]) -> None:
        self._engine = Engine()
        self._custom: Rho | None = None
        self._following = False
        settings = self._with_model(view, options, model)
        super().__init__(_view=view, _settings=settings)
        self.on_msg(self._answer)

    def save_html(self, path: str | os.PathLike[str]) -> None:
        """Write the explorer, as it is now set, to one HTML file that needs no kernel and no network."""
        _page.save(path, self._without_kernel()["text/html"])

    def close(self) -> None:
        """Close every view, and free the network that was growing."""
        self._engine = Engine()
        super().close()

    def __repr__(self) -> str:
        return f"explore({self.model}, view={self._view!r})"

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        # A notebook picks the widget, the built book the HTML, and anything else the picture.
        data, metadata = super()._repr_mimebundle_(**kwargs) or ({}, {})
        return {**data, **self._without_kernel()}, metadata

    def _without_kernel(self) -> dict[str, str]:
        png, alt = still(self._view, self.model, self._settings)
        self._still = {"png": png, "alt": alt}
        return {"text/html": _page.fragment(self._view, self._settings, png, alt), "image/png": png}

    def _with_model(self, view: str, settings: dict[str, Any], model: Model) -> dict[str, Any]:
        (check_tree if VIEWS[view].get("needsTree") else check_model)(model)
        if "alpha" not in VIEWS[view]["controls"]:
            check_linear(model, f"the view {view!r}")
        if model.m + model.r > LIMITS["linksPerNode"]:
            raise ValueError(
                f"m + r must be at most {LIMITS['linksPerNode']} in the explorer; "
                f"got m = {model.m}, r = {model.r}"
            )
        spec = to_spec(model.rho)
        if spec["name"] == "custom":
            if settings.get("pin", {}).get("rho", {}).get("name") == "custom" and model.rho != self._custom:
                settings = {key: value for key, value in settings.items() if key != "pin"}  # its ρ goes now
            self._custom = model.rho
        settings = {
            key: value for key, value in settings.items() if key not in ("steps", "seeds")
        }  # of the old model
        rule = {"rho": spec, "m": model.m, "r": model.r, "alpha": model.alpha}
        return {**settings, **rule, "k": max(settings["k"], model.m)}

    @traitlets.validate("model")
    def _drive_controls(self, proposal: Any) -> Model:
        model: Model = proposal["value"]
        if not self._following:
            self._settings = self._with_model(self._view, self._settings, model)
        return model

    @traitlets.observe("_settings")
    def _follow_controls(self, change: Any) -> None:
        self._following = True
        try:
            self.model = model_of(change["new"], self._custom)
        finally:
            self._following = False

    def _answer(self, _widget: Any, message: Message, _buffers: Any) -> None:
        try:
            request = message["request"]
            is_ping = request["op"] == "ping"
            reply = (
                None if is_ping else self._engine.answer(model_of(request["model"], self._custom), request)
            )
            outcome: Message = {"reply": reply}
        except (Exception, KeyboardInterrupt) as error:  # the reader must see it; a comm handler has no cell
            outcome = {"error": str(error) or type(error).__name__}
        self.send({"id": message["id"], **outcome})


def explore(
    model: Model | None = None,
    view: str = "weights",
    *,
    n: int | float | None = None,
    k: int | None = None,
    seed: int = 1,
    survival: bool = False,
    log: bool = True,
    w: float | None = None,
    show: str | None = None,
    controls: Collection[str] | None = None,
    residuals: bool = False,
) -> Explorer:
    """The live figure, with controls for ρ, m and r.

    Parameters
    ----------
    model
        Where the controls start. The default is ``Model()``.
    view
        A histogram that settles onto the theory: of node ``"weights"``, of ``"degrees"``, of the weights at
        one degree (``"joint"``), or of the weights of a tree's in-``"components"``. Or ``"growth"``, for a
        small network drawn as it grows; ``"overview"``, for such a drawing beside its histogram;
        ``"balance"``, for the rate equation's terms in a band of weights; ``"race"``, for single nodes.
    n
        The final number of nodes: up to 100 for ``"growth"``, otherwise up to 1e7 links' worth.
    k
        The degree for ``"joint"``, from m to 100. The default is m + 2.
    seed, survival, log
        Where the other controls start.
    w
        The middle of the band, for ``"balance"``. The default is a typical node weight.
    show
        For ``"race"``: each node's ``"weight"``, that weight ``"scaled"`` by its mean growth, or its
        ``"share"`` of the total.
    controls
        The names of the controls to show, such as ``["rho", "m"]``. The others are folded behind a button.
        ``"rho"`` brings the family's own slider or the pad with it; ``"shape"``, ``"sigma"``, ``"nu"`` and
        ``"drawing"`` name those alone. ``"alpha"``, which ``"growth"``, ``"overview"``, ``"weights"`` and
        ``"race"`` have, is folded unless it is named or is not 1.
    residuals
        Whether a histogram starts with a strip that shows each bin's gap from the theory.

    Examples
    --------
    >>> figure = explore(Model(m=2))
    >>> figure.model = Model(m=3, r=0.5)
    >>> figure
    explore(Model(rho=exponential(mean=1.0), m=3, r=0.5), view='weights')
    """
    entry = VIEWS[checks.choice("view", view, VIEWS)]
    n = checks.whole("n", entry["n"] if n is None else n, "nodes", 2, entry["sizes"][1])
    seed = checks.whole("seed", seed, "", 0, RANGES["seed"]["max"])
    model = Model() if model is None else check_model(model)
    if k is None:
        k = min(model.m + 2, LIMITS["degree"])
    else:
        k = checks.whole("k", k, "links", model.m, LIMITS["degree"])
    options: dict[str, Any] = {"n": n, "k": k, "seed": seed, "survival": bool(survival), "log": bool(log)}
    if w is not None:
        _check_view("w", w, view, "balance")
        options["w"] = checks.real("w", w, at_least=RANGES["weight"]["min"])
        if options["w"] > RANGES["weight"]["max"]:
            raise ValueError(f"w must be at most {RANGES['weight']['max']}; got {w}")
    if show is not None:
        _check_view("show", show, view, "race")
        options["measure"] = checks.choice("show", show, entry["measures"])
    if residuals:
        if "residuals" not in entry["buttons"]:
            raise ValueError(
                f"residuals is for the histograms {', '.join(map(repr, HISTOGRAMS))}; got {view!r}"
            )
        options["residuals"] = True
    if controls is not None:
        if isinstance(controls, str) or not isinstance(controls, Collection):
            raise TypeError(f'controls must be a list of names, such as ["m"]; got {reprlib.repr(controls)}')
        options["controls"] = [
            checks.choice("each of controls", name, controls_of(view)) for name in controls
        ]
    return Explorer(view, model, options)


def _check_view(name: str, value: Any, view: str, needed: str) -> None:
    if view != needed:
        raise ValueError(f"{name} is for the view {needed!r}; got {name} = {reprlib.repr(value)} in {view!r}")
