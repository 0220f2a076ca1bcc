import { render } from 'preact';
import { App } from './app';
import './style.css';
import './timeline.css';

render(<App />, document.body);
