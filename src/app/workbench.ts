// What the page needs only once it has files. It is fetched behind the welcome screen.
export { DetailPanel } from './panels/detail/DetailPanel.tsx';
export { Sidebar } from './panels/Sidebar.tsx';
export { Legend } from './stage/Legend.tsx';
export { Provisional } from './stage/Provisional.tsx';
export { TimeBar } from './stage/TimeBar.tsx';
export { startFollowing } from './state/follow.ts';
export { VIEWS } from './views/index.ts';
