import '@fontsource-variable/inter/wght.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/sidebar.css';
import './styles/stage.css';
import './styles/detail.css';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { startFollowing } from './state/follow.ts';
import { listenToKeys } from './state/keys.ts';
import { syncWithAddress } from './state/link-sync.ts';
import { syncTheme } from './state/theme.ts';

syncWithAddress();
syncTheme();
startFollowing();
listenToKeys();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
