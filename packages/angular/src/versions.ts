export const PEER_DEPENDENCIES: Readonly<Record<string, string>> = {
  '@angular/common': '>=20',
  '@angular/core': '>=20',
  rxjs: '^7.4.0',
};

export const DEV_DEPENDENCIES: Readonly<Record<string, string>> = {
  '@angular/common': '^22.3.0',
  '@angular/compiler': '^22.3.0',
  '@angular/compiler-cli': '^22.3.0',
  '@angular/core': '^22.3.0',
  rxjs: '^7.8.0',
  typescript: '~6.0.2',
};
