export { elmToolchain, realElmToolchain, type ElmToolchain } from './toolchain.ts';
