import { setOffline } from '../state/link-sync.ts';
import { useStore } from '../state/store.ts';

declare module '../state/store.ts' {
  interface State {
    /** What the bundled basemap lacks at the current position and zoom, which the online one would show. */
    basemapLacks?: 'streets' | 'coasts or streets' | null;
  }
}

export function StreetMapOffer() {
  const lacks = useStore((state) => state.basemapLacks);
  const isOffline = useStore((state) => state.isOffline);
  if (!lacks) return null;
  return (
    <p className="quiet street-offer">
      No {lacks} at this scale offline.{' '}
      {isOffline ? (
        <>
          <button type="button" className="link" onClick={() => setOffline(false)}>
            Use the online street map
          </button>
          : OpenFreeMap then sees your IP address and the area you look at, but none of your data.
        </>
      ) : (
        'The online street map did not answer.'
      )}
    </p>
  );
}
