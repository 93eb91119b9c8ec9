import '@fontsource-variable/inter/wght.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/sidebar.css';
import './styles/stage.css';
import './styles/detail.css';
import './styles/choosing.css';
import './styles/compare.css';
import './styles/questions.css';
import './styles/welcome.css';
import './styles/last-project.css';
import './styles/map.css';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { startRemembering } from './memory/last-project.ts';
import { keepForOffline } from './offline/register.ts';
import { views, viewsArrive } from './state/derived.ts';
import { listenToKeys } from './state/keys.ts';
import { checkLinkedView, syncWithAddress } from './state/link-sync.ts';
import { report } from './state/session.ts';
import { syncTheme } from './state/theme.ts';

syncWithAddress();
startRemembering();
syncTheme();
listenToKeys();
const root = createRoot(document.getElementById('root') as HTMLElement);
root.render(<App />);

import('./workbench.ts')
  .then((workbench) => {
    views.push(...workbench.VIEWS);
    checkLinkedView();
    workbench.startFollowing();
    root.render(<App workbench={workbench} />);
    keepForOffline();
  })
  .catch(report)
  .finally(viewsArrive);
