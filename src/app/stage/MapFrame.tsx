import { Component, lazy, type ReactNode, Suspense } from 'react';

const MapView = lazy(async () => {
  // The map draws its labels only once, so the font must be loaded first.
  const [view] = await Promise.all([
    import('../map/MapView.tsx'),
    document.fonts.load('1em "Inter Variable"').catch(() => []),
  ]);
  return view;
});

const PROBLEMS = {
  absent: 'The map cannot be drawn: it needs WebGL 2, which this browser does not offer just now.',
  lost: 'The browser took the graphics memory back, so the map is gone.',
};

type Problem = keyof typeof PROBLEMS;

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
}

/** Loads the map once the page is usable, and catches its errors so that the rest of the page keeps working. */
export class MapFrame extends Component<{ children: ReactNode }, { problem: Problem | null; isWanted: boolean }> {
  override state = { problem: null as Problem | null, isWanted: false };

  static getDerivedStateFromError() {
    return { problem: 'absent' };
  }

  private readonly open = () => this.setState({ problem: hasWebGl() ? null : 'absent', isWanted: true });
  private readonly onLost = () => this.setState({ problem: 'lost' });

  override componentDidMount() {
    setTimeout(this.open);
  }

  override render() {
    const { problem, isWanted } = this.state;
    return (
      <div className="map">
        {problem ? (
          <div className="map-problem" role="status">
            <p>{PROBLEMS[problem]} Tables and downloads still work.</p>
            <button type="button" onClick={this.open}>
              Draw the map again
            </button>
          </div>
        ) : (
          <Suspense>{isWanted && <MapView onLost={this.onLost} />}</Suspense>
        )}
        {this.props.children}
      </div>
    );
  }
}
