import { expect, test } from 'vitest';
import { addGen, countFiles, expectNxPasses, wholeTarball } from './guest.ts';
import { stockWorkspace } from './stock.ts';
import { tarball } from './user.ts';

/** Has the app call the API through the client at `from`, and tests that it does. */
async function useClient(user, app, from) {
  const files = {
    [`${app}/shelf.ts`]: `import { inject, Injectable } from '@angular/core';
      import { BooksService } from '${from}';

      @Injectable({ providedIn: 'root' })
      export class Shelf {
        readonly books = inject(BooksService).listBooks({ query: { limit: 2 } });
      }`,
    [`${app}/shelf.spec.ts`]: `import { provideHttpClient } from '@angular/common/http';
      import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
      import { TestBed } from '@angular/core/testing';
      import { firstValueFrom } from 'rxjs';
      import { appConfig } from './app.config';
      import { Shelf } from './shelf';

      it('lists books', async () => {
        const providers = [appConfig.providers, provideHttpClient(), provideHttpClientTesting()];
        TestBed.configureTestingModule({ providers });
        const books = firstValueFrom(TestBed.inject(Shelf).books);
        await new Promise((resolve) => setTimeout(resolve));
        const headers = { 'content-type': 'application/json' };
        TestBed.inject(HttpTestingController).expectOne('/v1/books?limit=2').flush('[]', { headers });
        expect(await books).toEqual([]);
      });`,
    [`${app}/app.config.ts`]: `import { provideApi } from '${from}';\nimport { Shelf } from './shelf';\n${user
      .read(`${app}/app.config.ts`)
      .replace('providers: [', "providers: [Shelf, provideApi({ baseUrl: '/v1' }), ")}`,
  };
  user.write(files);
  await user.sh(`npx prettier --write ${Object.keys(files).join(' ')}`);
}

test("Nx's Angular app uses a mounted client, and then one from a new library", async () => {
  const user = await stockWorkspace('ngws', 'ngws');
  await addGen(user, 'npm install --save-dev', tarball('angular'));

  await user.sh('npx nx g @gen/angular:client openapi.yaml --project=store');
  expect(await countFiles(user, 'apps/store/src/generated')).toBeLessThanOrEqual(10);
  await useClient(user, 'apps/store/src/app', '../generated');
  await expectNxPasses(user);

  await user.sh('git checkout -- apps/store/src/app');
  await user.sh('npx nx g @gen/angular:client openapi.yaml --directory=libs/books');
  await useClient(user, 'apps/store/src/app', '@ngws/books');
  await expectNxPasses(user);
});

test('the app of ng new uses a mounted client, and has a new library beside it', async () => {
  const user = await stockWorkspace('ngcli', 'ngcli');
  await user.sh('npx prettier --write .');
  await addGen(user, 'npm install --save-dev', await wholeTarball());

  await user.sh('npx --no gen angular:client openapi.yaml --directory . --scaffold=false');
  await useClient(user, 'src/app', '../generated');
  await user.sh('npx --no gen angular:client openapi.yaml --directory projects/books');
  await user.sh('npm install && npm run build', 'projects/books');

  await user.sh('npm run build && npm test -- --watch=false');
  await user.sh('rm -r projects/books/dist && npx prettier --check .');
  await user.sh('npx --no gen sync --check');
});
