import { captureWarnings, describeBackends, expectClose } from '@dro/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { classifies, column, create, fit, types } from './testing/data.ts';

const fixture = JSON.parse(
  readFileSync(join(__dirname, 'fixtures/optima.json'), 'utf8'),
  (_, value) => (value === 'Infinity' ? Infinity : value),
);

describeBackends('known optima', () => {
  test.each([
    ['ERM', {}, [0.44444, 0.413, 1.62857, 1]],
    ['Chi2DRO', { eps: 0.1 }, [0.64321, 0.54181, 2.05689, 1.27214]],
    ['KLDRO', { eps: 0.05 }, [0.64888, 0.54474, 2.06182, 1.27204]],
    ['CVaRDRO', { alpha: 0.8 }, [0.55556, 0.50238, 2.00231, 1.25]],
    ['TVDRO', { eps: 0.05 }, [0.51111, 0.46155, 1.80398, 1.11667]],
    ['WassersteinDRO', { eps: 0.1 }, [0.51111, 0.51409, 2.7879, 1.13333]],
    ['SinkhornLinearDRO', { regParam: 0.1, lambdaParam: 10 }, [0.48222, 0.43187, 2.46373, 1.17496]],
    [
      'SpectralRiskDRO',
      { spectrum: 'extremile', nDraws: 1.5 },
      [0.60756, 0.52974, 2.05811, 1.28074],
    ],
    ['WassersteinDROsatisficing', {}, [1.90476, 1.00039, 0.94067, 1]],
    ['ConditionalCVaRDRO', { alpha: 0.8 }, [0.55556, 0.49057, 1.7279, 1.13333]],
    ['MMD_DRO', { eta: 0.05, nCertifyRatio: 0 }, [0.61219, 0.50755, 1.95045, 1.21114]],
    ['ORWDRO', { eps: 0.1, eta: 0.1 }, [0.56049, null, null, 1.34444]],
    ['MOTDRO', { eps: 0.02 }, [0.54713, null, null, 1.18072]],
  ])('%s', (name, options, optima) => {
    types.forEach((modelType, k) => {
      const y = classifies(modelType) ? [-1, -1, 1, -1, 1, 1] : [1, 3, 2, 5, 4, 9];
      const model = create(name, { ...options, modelType })?.fit(column([0, 1, 2, 3, 4, 5]), y);
      if (optima[k] !== null) expect(model.objective).toBeCloseTo(optima[k], 5);
    });
  });
});

describe.each(fixture.cases)(
  '$model $options, by $source',
  ({ model: name, options, source, optimum }) => {
    const data = {
      ...fixture,
      y: classifies(options.modelType) ? fixture.labels : fixture.targets,
    };
    // The accuracy of the reference itself.
    const accuracy = { cvxpy: 1e-7, dro: 2e-6, quadrature: 2e-6 }[source] * Math.max(1, optimum);

    function expectBracket({ objective, gap }) {
      expect(objective).toBeGreaterThanOrEqual(optimum - accuracy);
      expect(objective - gap).toBeLessThanOrEqual(optimum + accuracy);
    }

    test('reaches the optimum, and reports the risk of its coefficients', () => {
      const model = fit(create(name, options), data);
      expect(model.status).toBe('converged');
      expect(model.gap).toBeLessThanOrEqual(1e-7 * Math.max(1, model.objective));
      expectBracket(model);
      if (name === 'WassersteinDROsatisficing') return;
      const risk = model.robustRisk(
        data.X,
        data.y,
        name === 'GroupDRO' ? { groups: data.groups } : {},
      );
      expectClose(
        risk + 0.5 * (options.l2 ?? 0) * Math.hypot(...model.theta) ** 2,
        model.objective,
        1e-9,
      );
    });

    test('has a true gap when it is stopped early', () => {
      for (const limit of [{ maxIterations: 2 }, { maxIterations: 8 }, { tolerance: 1e-2 }]) {
        const { result, warnings } = captureWarnings(() =>
          fit(create(name, { ...options, ...limit }), data),
        );
        expectBracket(result);
        expect(warnings.length).toBe(result.status === 'converged' ? 0 : 1);
      }
    });
  },
);
