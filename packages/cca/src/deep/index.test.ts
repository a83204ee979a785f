jest.mock('@tensorflow/tfjs', () => {
  throw new Error('tfjs was loaded');
});

test('only the deep entry loads tfjs', async () => {
  const { CCA } = await import('@dro/cca');
  const x = [[1], [2], [4]];
  expect(new CCA().fit([x, x]).score([x, x])).toBeCloseTo(1, 12);
  await expect(import('@dro/cca/deep')).rejects.toThrow('tfjs was loaded');
});
