export { default } from './tooling/config/jest.js';
