"""dro's side of linear.js. Each function returns the work to time, and its answer."""

import cvxpy as cp
from dro.linear_model.chi2_dro import Chi2DRO
from dro.linear_model.cvar_dro import CVaRDRO
from dro.linear_model.hr_dro import HR_DRO_LR
from dro.linear_model.kl_dro import KLDRO
from dro.linear_model.marginal_dro import MarginalCVaRDRO
from dro.linear_model.tv_dro import TVDRO
from dro.linear_model.wasserstein_dro import WassersteinDRO

# dro does not return its objective, so it is read from the last problem that cvxpy solved.
last = {}
solve = cp.Problem.solve


def recording_solve(problem, *args, **kwargs):
    last["value"] = solve(problem, *args, **{**kwargs, "verbose": False})
    return last["value"]


cp.Problem.solve = recording_solve


def fitting(owner, **fit_options):
    def workload(data):
        options = dict(data["options"])
        model_type = options.pop("modelType", "svm")

        def run():
            model = owner(input_dim=data["X"].shape[1], model_type=model_type)
            model.update(options)
            model.fit(data["X"], data["y"], **fit_options)
            return last["value"]

        return run, lambda value: [value]

    return workload


chi2_logistic = fitting(Chi2DRO)
cvar_svm = cvar_rough = fitting(CVaRDRO)
wasserstein_svm = fitting(WassersteinDRO)
kl_logistic = fitting(KLDRO)
tv_svm = fitting(TVDRO)
holistic_svm = fitting(HR_DRO_LR)
marginal_svm = fitting(MarginalCVaRDRO, accelerate=False)
