import { OpenHelper, type Database } from 'rowlens';
import { opfs } from 'rowlens/opfs';
import { serve } from 'rowlens/provider';
import { ContactEntity, EntityList, ProgressEntity } from './generated/index.js';
import { fill } from './sample-data.js';

class ContactsHelper extends OpenHelper {
  protected override onOpen(db: Database): void {
    // Up to 64 MB, which holds the indexes. Jumping and searching then read nothing from disk.
    db.exec('PRAGMA cache_size = -65536');
    fill(db).catch(reportError);
  }
}

const helper = new ContactsHelper({
  driver: opfs({ name: 'contacts' }),
  version: 2,
  entities: EntityList.entities,
});

// The page's calls wait for the database, and fail with its error if it cannot open.
serve(helper.open(), self, { entities: [ContactEntity, ProgressEntity] });
